import { type Section, SECTIONS, type Setting } from '@fisc/settings';

const INTRODUCTION = `# Settings

<!-- Made from libs/settings by \`npm run generate\`. -->

Each setting is an environment variable, or a line of the settings file: \`fisc.env\` in the working folder, or the one
that \`--settings\` names. The environment wins, and an empty value means the default. \`NAME_FILE\` names a file that
holds the value of \`NAME\`, which suits secrets and keys of several lines. No message shows a setting marked **secret**.

\`fisc init\` writes a settings file, and \`fisc doctor\` checks it. Amounts are in cents, and times of day are in
\`FISC_TIME_ZONE\`. Give every process the same settings.
`;

const cell = (text: string) => text.replaceAll('|', '\\|');

function rowOf({ name, fallback, help, secret }: Setting): string {
  return `| \`${name}\` | ${fallback ? cell(`\`${fallback}\``) : ''} | ${secret ? '**Secret.** ' : ''}${cell(help)} |`;
}

function tableOf({ title, settings }: Section): string {
  const rows = Object.values(settings).map(rowOf);
  return [`## ${title}`, '', '| Setting | Default | Means |', '|---|---|---|', ...rows, ''].join('\n');
}

export const settingsPage = (): string => [INTRODUCTION, ...Object.values(SECTIONS).map(tableOf)].join('\n');
