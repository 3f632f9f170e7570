import type { Settings } from '@fisc/settings';
import type { Configuration } from 'openid-client';
import { z } from 'zod';

const TIMEOUT_SECONDS = 10;

/** What ties a provider's answer to the browser that asked for it. */
export const attemptSchema = z.object({ verifier: z.string(), state: z.string(), nonce: z.string() });
export type Attempt = z.output<typeof attemptSchema>;

export interface Identity {
  subject: string;
  name: unknown;
  displayName: unknown;
  groups: string[];
}

/** The authorization code flow, with PKCE, state and nonce. */
export class OpenIdProvider {
  private configuration: Configuration | undefined;

  constructor(private readonly settings: Settings['access']) {}

  /** It is asked at the first sign-in, so that a provider which is down keeps no service from starting. */
  async discover(): Promise<Configuration> {
    const client = await import('openid-client');
    const { issuer = '', clientId = '', clientSecret } = this.settings;
    const authentication = clientSecret ? client.ClientSecretBasic(clientSecret) : client.None();
    const execute = [client.enableNonRepudiationChecks];
    if (issuer.startsWith('http:')) execute.push(client.allowInsecureRequests);
    const options = { execute, timeout: TIMEOUT_SECONDS };
    return (this.configuration ??= await client.discovery(new URL(issuer), clientId, {}, authentication, options));
  }

  async begin(): Promise<{ address: URL; attempt: Attempt }> {
    const client = await import('openid-client');
    const attempt = {
      verifier: client.randomPKCECodeVerifier(),
      state: client.randomState(),
      nonce: client.randomNonce(),
    };
    const address = client.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: this.callbackAddress().href,
      scope: this.settings.scopes,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
      state: attempt.state,
      nonce: attempt.nonce,
    });
    return { address, attempt };
  }

  async finish(query: string, { verifier, state, nonce }: Attempt): Promise<Identity> {
    const client = await import('openid-client');
    const configuration = await this.discover();
    const tokens = await client.authorizationCodeGrant(configuration, new URL(`?${query}`, this.callbackAddress()), {
      pkceCodeVerifier: verifier,
      expectedState: state,
      expectedNonce: nonce,
    });
    const signed = tokens.claims();
    if (!signed) throw new Error('The provider sent no ID token.');
    const { nameClaim, groupsClaim } = this.settings;
    // Some providers put these claims in the ID token, and others give them only when asked.
    const mustAsk = !(nameClaim in signed && groupsClaim in signed) && configuration.serverMetadata().userinfo_endpoint;
    const asked = mustAsk ? await client.fetchUserInfo(configuration, tokens.access_token, signed.sub) : {};
    const claims: Record<string, unknown> = { ...asked, ...signed };
    return {
      subject: `${signed.iss} ${signed.sub}`,
      name: claims[nameClaim],
      displayName: claims.name,
      groups: [claims[groupsClaim]].flat().filter((group) => typeof group === 'string'),
    };
  }

  private callbackAddress(): URL {
    return new URL('/v1/auth/callback', this.settings.publicUrl);
  }
}
