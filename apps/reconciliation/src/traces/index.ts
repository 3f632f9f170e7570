export { TracesController } from './traces.controller';
export { TracesService } from './traces.service';
