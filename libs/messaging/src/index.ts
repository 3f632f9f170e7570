export * from './in-process-transport';
export * from './inbox';
export * from './migrations';
export * from './on-event';
export * from './open-transport';
export * from './relay';
export * from './transport';
