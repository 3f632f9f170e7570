export * from './read-820';
export * from './remittance';
export * from './segments';
export * from './write-820';
