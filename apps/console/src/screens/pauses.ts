import { useQuery } from '@tanstack/react-query';
import { get } from '../api/client';
import type { Row } from '../api/row';
import { inService } from '../registers/offers';
import { useSession } from '../session/session';

export const PAUSE = '/v1/ops/{service}/delivery-pause';

/** For each service that sends files, whether they are kept from leaving. */
export function usePauses() {
  const services = useSession().routes.servicesWith(PAUSE);
  return useQuery({
    queryKey: [PAUSE],
    queryFn: () =>
      Promise.all(
        services.map(async (service): Promise<Row> => ({ service, ...(await get(inService(PAUSE, service))) })),
      ),
  });
}
