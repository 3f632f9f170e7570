import { apiClients } from '../support/api';
import { routeByPath, startCluster } from '../support/cluster';
import { newFolder } from '../support/files';
import { spawnSandbox } from '../support/fisc-process';
import { anyBroker, BROKER_TOOLS } from '../support/kafka/broker';
import { moveClock } from '../support/steps';
import { describeWith } from '../support/tools';
import { moneyIn } from './money-in';
import { moneyOut } from './money-out';

const NOW = '2027-01-04T11:00:00-06:00';

async function expectBalanced({ auditor, admin }) {
  for (const date of ['2027-01-04', '2027-01-06', '2027-01-19', '2027-01-21'])
    expect(await auditor.get(`/v1/proofs/${date}`)).toMatchObject({ balanced: true });
  for (const service of ['settlement', 'spi', 'disbursement', 'reconciliation'])
    expect(await admin.list(`/v1/ops/${service}/parked-events`)).toEqual([]);
}

const STORY = [
  ['01-04T11:00', "BFC enters and approves the Board of Architecture's tables", moneyIn.enterTables],
  ['01-04T11:00', 'the portal posts three payments and their processing fee', moneyIn.takePayments],
  ['01-04T11:00', 'a vendor is entered', moneyOut.enterVendor],
  ['01-05T17:01', 'the documents of $512.91 reach SAAS, and cannot be approved yet', moneyIn.expectDocuments],
  ['01-07T08:00', 'the statement matches the deposit, and BFC approves', moneyIn.approveDocuments],
  ['01-07T17:01', 'the approvals reach SAAS', moneyIn.expectReleased],
  ['01-18T16:00', 'the prenote has gone, and 14 days are too few', moneyOut.expectPrenote],
  ['01-19T09:00', 'a second person approves the vendor, and its claim is released', moneyOut.releaseClaim],
  ['01-21T05:59', 'the bank has confirmed one CTX credit of $2,100.00', moneyOut.expectIssued],
  ['01-21T06:00', 'it is paid, with its journal entries', moneyOut.expectPaid],
  ['01-22T08:00', 'every proof balances', expectBalanced],
];

/** `start` gives the API's clients, the sandbox's folder and `stop`. */
function bothFlows(start) {
  let fisc;
  beforeAll(async () => void (fisc = await start()), 600_000);
  afterAll(() => fisc?.stop());

  it.each(STORY)('%s: %s', async (time, _name, step) => {
    await moveClock(fisc, `2027-${time}:00-06:00`);
    await step(fisc);
  });
}

describe('money in and out, embedded', () =>
  bothFlows(async () => {
    const folder = newFolder();
    const sandbox = await spawnSandbox(folder, ['--empty', '--now', NOW]);
    return { ...sandbox.api, folder, stop: sandbox.stop };
  }));

describeWith(BROKER_TOOLS, 'money in and out, as four processes over Kafka', () => {
  let broker;
  bothFlows(async () => {
    broker = await anyBroker();
    const cluster = await startCluster({ brokers: broker.address, now: NOW });
    return { ...apiClients(await routeByPath(cluster), cluster.keys), folder: cluster.folder, stop: cluster.stop };
  });
  afterAll(() => broker?.stop());
});
