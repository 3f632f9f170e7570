import { Delivery } from './delivery';
import { DeliveryPause } from './delivery-pause';
import { FileStore } from './file-store';
import { InboundFiles } from './inbound-files';
import { OutboundFiles } from './outbound-files';
import { Remotes } from './remotes';

/** For the `providers` of a service that only takes files in. */
export const FILE_COLLECTION = [FileStore, Remotes, InboundFiles];

/** For the `providers` of a service that sends files, and may take them in. */
export const FILE_EXCHANGE = [...FILE_COLLECTION, OutboundFiles, Delivery, DeliveryPause];
