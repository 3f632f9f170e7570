export * from './business-calendar';
export * from './clock';
export * from './dates';
export * from './holidays';
export { isoTimeOf } from './iso-time';
export * from './zone';
