import '@fontsource-variable/inter/wght.css';
import './styles/base.css';
import './styles/shell.css';
import './styles/parts.css';
import './styles/buttons.css';
import './styles/tables.css';
import './styles/forms.css';
import './styles/screens.css';
import './styles/today.css';
import './styles/sign-in.css';
import './styles/print.css';
import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter } from 'react-router';
import { Refusal } from './api/client';
import { Gate, SESSION_KEY } from './session/gate';
import { Shell } from './shell/shell';

/** Reading the session again is what brings the sign-in page back. */
function noticeSignOut(error: Error): void {
  if (error instanceof Refusal && error.status === 401) void client.invalidateQueries({ queryKey: SESSION_KEY });
}

// Nothing is polled: an open tab must not keep an unattended session alive.
const client: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] === SESSION_KEY[0] || noticeSignOut(error),
  }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    queries: {
      networkMode: 'always',
      retry: (tries, error) => tries < 1 && !(error instanceof Refusal && error.isFinal),
    },
    // By default a change made offline would be sent whenever the network came back.
    mutations: { networkMode: 'always' },
  },
});

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root.');
createRoot(root).render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <BrowserRouter>
        <Gate>
          <Shell />
        </Gate>
      </BrowserRouter>
    </QueryClientProvider>
  </StrictMode>,
);
