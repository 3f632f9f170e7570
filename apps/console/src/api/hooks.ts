import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import { get, newKey, type Query, Refusal } from './client';
import type { Row } from './row';

export const useRead = <Answer = Row>(address: string, query: Query = {}, enabled = true) =>
  useQuery({ queryKey: [address, query], queryFn: () => get<Answer>(address, query), enabled });

/**
 * A change, and the Idempotency-Key that it goes with. The key lasts until the outcome is known, so a double click,
 * or a second try after a lost answer, acts once. Everything on screen is read again afterwards.
 */
export function useChange<Input, Answer>(change: (input: Input, key: string) => Promise<Answer>) {
  const client = useQueryClient();
  const key = useRef('');
  return useMutation({
    mutationFn: (input: Input) => change(input, (key.current ||= newKey())),
    onSettled: (_answer, error) => {
      if (!error || (error instanceof Refusal && error.isFinal)) key.current = '';
      void client.invalidateQueries();
    },
  });
}
