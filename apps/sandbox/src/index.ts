export * from './sandbox';
export * from './secrets';
export * from './sample-week/sample-week';
