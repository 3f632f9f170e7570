export * from './sandbox';
export * from './secrets';
export * from './service-modules';
export * from './sample-week/sample-week';
