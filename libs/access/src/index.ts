export * from './actor';
export * from './api-keys';
export * from './authenticator';
export * from './migrations';
export * from './session-token';
