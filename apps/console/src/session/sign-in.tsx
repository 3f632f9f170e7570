import { withQuery } from '../api/client';
import mark from '../shell/mark.svg';
import { Notice } from '../ui/states';
import { useChangeOfUser } from './change-user';
import { ROLES, type SignInOptions, titleOf } from './session';

const REFUSALS: Record<string, string> = {
  provider_unavailable: 'The sign-in provider cannot be reached. Try again shortly.',
  no_role: 'Your account is in no group that has a role in Fisc. Ask an administrator.',
  user_disabled: 'Your user is disabled. Ask an administrator.',
  name_taken: 'Your name belongs to another user of Fisc. Ask an administrator.',
};

function SandboxUsers({ users }: Pick<SignInOptions, 'users'>) {
  const signIn = useChangeOfUser('sandbox');
  return (
    <>
      <p>This is a sandbox: its money and its bank are made up. Choose whom to be.</p>
      {signIn.error && <Notice tone="bad">{signIn.error.message}</Notice>}
      <ul className="people">
        {users.map((user) => (
          <li key={user.name}>
            <button onClick={() => signIn.mutate({ user: user.name })}>
              <strong>{titleOf(user)}</strong>
              <code>{user.name}</code>
              <span>{ROLES[user.roles[0] ?? '']?.work}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

function KeyForm() {
  const signIn = useChangeOfUser('key');
  return (
    <form
      className="key-form"
      onSubmit={(event) => {
        event.preventDefault();
        signIn.mutate({ key: new FormData(event.currentTarget).get('key') });
      }}
    >
      <label className="field">
        <span>API key</span>
        <input name="key" type="password" autoComplete="off" required />
      </label>
      <button className="button">Sign in with the key</button>
      {signIn.error && <Notice tone="bad">{signIn.error.message}</Notice>}
    </form>
  );
}

export function SignIn({ options, hasEnded }: { options: SignInOptions; hasEnded: boolean }) {
  const refusal = new URLSearchParams(location.search).get('signInError');
  const returnTo = refusal ? '/' : location.pathname + location.search;
  return (
    <main className="sign-in">
      <title>Sign in · Fisc</title>
      <div className="brand">
        <img src={mark} alt="" /> Fisc
      </div>
      <section>
        <h1>Sign in</h1>
        {hasEnded && <Notice tone="waiting">Your session has ended. Sign in to go on where you were.</Notice>}
        {refusal && <Notice tone="bad">{REFUSALS[refusal] ?? 'The sign-in did not succeed. Try again.'}</Notice>}
        {options.openId && (
          <a className="button primary" href={withQuery('/v1/auth/login', { returnTo })}>
            Sign in with your state account
          </a>
        )}
        {options.sandbox && <SandboxUsers users={options.users} />}
        <KeyForm />
      </section>
    </main>
  );
}
