export * from './apportion';
export * from './cents';
export * from './percent';
