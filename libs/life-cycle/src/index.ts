export * from './action';
export * from './declaration';
export * from './guard';
export * from './life-cycle';
export * from './second-person';
export * from './table';
