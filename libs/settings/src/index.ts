export * from './load-settings';
export * from './sandbox-marks';
export type { Endpoint } from './sections/endpoint';
export * from './setting';
export * from './settings';
export { EXCEPTION_REASONS } from './sections/positive-pay';
export * from './settings-template';
export * from './unknown-names';
