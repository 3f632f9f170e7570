export * from './host';
export * from './schemas';
export * from './service-module';
export * from './service-runtime';
