export { SpiModule } from './spi.module';
