export { Area } from './area';
export * from './audit/audit-sealer';
export * from './audit/verify-audit';
export * from './host';
export * from './schemas';
export * from './service-module';
export * from './service-runtime';
