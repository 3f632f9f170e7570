export * from './problem';
export * from './transitions';
