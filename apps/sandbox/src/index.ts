export * from './sandbox';
export * from './secrets';
export * from './service-modules';
