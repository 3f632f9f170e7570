import { useMutation } from '@tanstack/react-query';
import { newKey, post } from '../api/client';
import type { Row } from '../api/row';

/** Signs in or out, and loads the page afresh, so that nothing of the last user stays in memory. */
export const useChangeOfUser = (how: 'key' | 'sandbox' | 'logout') =>
  useMutation({
    mutationFn: (body: Row) => post(`/v1/auth/${how}`, body, newKey()),
    onSuccess: () => {
      const address = new URL(how === 'logout' ? '/' : location.href, location.origin);
      address.searchParams.delete('signInError');
      history.replaceState(null, '', address);
      location.reload();
    },
  });
