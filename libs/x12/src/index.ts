export * from './check-820';
export * from './elements';
export * from './read-820';
export * from './remittance';
export { splitSegments } from './segment-cursor';
export * from './write-820';
