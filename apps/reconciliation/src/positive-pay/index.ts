export { ExceptionFiles } from './items/exception-files';
export { PaidItems } from './items/paid-items';
export { PositivePayArea } from './positive-pay.area';
export { WarrantProof } from './proof/warrant-proof';
export { WarrantRegister } from './register/warrant-register';
