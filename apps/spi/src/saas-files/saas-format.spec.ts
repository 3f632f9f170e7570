import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadSettings } from '@fisc/settings';
import { totalLine } from '../testing/total-lines';
import { SaasFormat } from './saas-format';

const folder = mkdtempSync(join(tmpdir(), 'fisc-layout-'));
afterAll(() => rmSync(folder, { recursive: true }));

function formatWith(lineFields) {
  const kind = (constant) => ({ name: 'kind', from: 1, to: 1, constant });
  const records = [
    { name: 'document', fields: [kind('H'), { name: 'documentNumber', from: 2, to: 12 }] },
    { name: 'line', parent: 'document', fields: [kind('L'), ...lineFields] },
    { name: 'trailer', fields: [kind('T'), { name: 'count', from: 2, to: 4, type: 'number', count: 'line' }] },
  ];
  writeFileSync(join(folder, 'cc.json'), JSON.stringify({ name: 'CC', recordLength: 12, records }));
  return new SaasFormat(loadSettings({ FISC_LAYOUTS: folder }));
}

describe("a site's own layout", () => {
  it('takes the fields and records that it wants', () => {
    const format = formatWith([
      { name: 'fund', from: 2, to: 5 },
      { name: 'amountCents', from: 6, to: 12, type: 'decimal' },
    ]);
    const document = { number: 'PORT0000007', agency: '848', totalCents: -6000, lines: [totalLine('848', -6000)] };
    expect(format.writeDocuments([document]).content.toString()).toBe('HPORT0000007\nL3848-060.00\nT001        \n');
  });

  it('stops the start when it asks for what no document has', () => {
    const start = () => formatWith([{ name: 'grant', from: 2, to: 5, required: true }]);
    expect(start).toThrow(/FISC_LAYOUTS: .*grant/);
  });
});
