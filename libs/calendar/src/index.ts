export * from './business-calendar';
export * from './clock';
export * from './dates';
export * from './holidays';
export * from './zone';
