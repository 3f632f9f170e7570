import { parse } from 'yaml';
import { read } from '../support/files';

export const { services } = parse(read('docker-compose.yml'), { merge: true });

/** The services that run `fisc sandbox PART`. */
export const PARTS = Object.keys(services).filter((name) => services[name].command?.[0] === 'sandbox');

/** What Compose mounts in the proxy, as `startProxy` takes it. */
export const PROXY_FILES = Object.fromEntries(
  services.proxy.volumes
    .map((volume) => volume.split(':'))
    .map(([source, target]) => [target.replace('/etc/fisc/', ''), source]),
);
