/** The keys of the users as whom anyone may sign in. Only a sandbox provides it. */
export class SandboxUsers {
  constructor(readonly keys: Readonly<Record<string, string>>) {}
}
