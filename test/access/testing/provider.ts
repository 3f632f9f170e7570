import { createServer } from 'node:http';

/** A real OpenID provider on loopback. Whoever is set by POST /account is the one who signs in next. */
async function main(redirectUri) {
  const { default: Provider } = await import('oidc-provider');
  const server = createServer().listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  const issuer = `http://127.0.0.1:${server.address().port}`;
  let account;
  const provider = new Provider(issuer, {
    clients: [{ client_id: 'fisc', client_secret: 'test-client-secret', redirect_uris: [redirectUri] }],
    claims: { openid: ['sub'], profile: ['name', 'preferred_username', 'groups'] },
    pkce: { required: () => true },
    features: { devInteractions: { enabled: false } },
    findAccount: (_context, accountId) => ({ accountId, claims: () => account }),
  });

  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (request.url === '/account') {
      account = JSON.parse(Buffer.concat(await request.toArray()).toString());
      return response.end();
    }
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    const grant = new provider.Grant({ accountId: account.sub, clientId: 'fisc' });
    grant.addOIDCScope('openid profile');
    const result = { login: { accountId: account.sub }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  });
  process.once('disconnect', () => process.exit());
  process.send(issuer);
}

void main(process.argv[2]);
