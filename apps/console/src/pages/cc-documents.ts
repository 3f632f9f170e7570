import { byStatus, type Desk, queue, type Register, type Screen, secondPerson } from './page';

const deposits: Screen = {
  path: '/deposits',
  screen: 'deposits',
  title: 'Deposits',
  about: "Suspended CC documents beside their deposit. They can be approved once the bank's statement shows the money.",
  reads: [],
  writes: ['/v1/cc-documents/approve'],
};

export const ccDocuments: Register = {
  path: '/cc-documents',
  title: 'CC documents',
  about: 'One for each agency in a transfer. Each waits in suspense in SAAS until BFC approves it.',
  noun: 'CC document',
  name: 'CC document {number}',
  types: ['cc_document', 'document'],
  amount: 'totalCents',
  columns: [
    'number',
    'agency',
    'description',
    'status',
    'expectedOn:Deposit expected',
    'matchedOn:Deposit matched',
    'sentAt:Sent to SAAS',
    'totalCents',
  ],
  views: [
    {
      ...queue('To approve', { status: 'suspended', matched: 'true' }, 'CC documents whose deposit is in', 'approve'),
      page: deposits.path,
    },
    { label: 'Awaiting the deposit', query: { status: 'suspended', matched: 'false' } },
    queue('Rejected by SAAS', { status: 'rejected' }, 'CC documents that SAAS rejected', 'recodings'),
    ...byStatus({ approved: 'Approved', released: 'Released' }),
  ],
  actions: {
    approve: {
      label: 'Approve',
      says: 'The approval goes to SAAS with the next file, and SAAS then posts the money.',
      rank: 'bulk',
    },
    reject: { label: 'Record a rejection by SAAS' },
    recodings: {
      label: 'Recode',
      says: 'Give the lines that need other codes. A second person approves, and the document goes to SAAS again.',
      rank: 'next',
    },
  },
  covers: ['/v1/cc-documents/approve'],
  related: [
    { title: 'Recodings', page: '/cc-recodings', query: { documentId: '{id}' } },
    { title: 'Files to SAAS', page: '/saas-files', query: { documentId: '{id}' } },
  ],
};

const recodings: Register = {
  path: '/cc-recodings',
  title: 'Recodings',
  about: 'New codes for CC documents that SAAS rejected. Amounts never change.',
  noun: 'recoding',
  name: 'Recoding of {documentNumber}',
  types: ['cc_recoding'],
  columns: ['documentNumber', 'agency', 'status', 'reason', 'createdBy', 'createdAt'],
  views: [
    queue('To approve', { status: 'pending' }, 'Recodings to approve', 'approve'),
    ...byStatus({ approved: 'Approved', rejected: 'Turned down' }),
  ],
  actions: secondPerson('The document goes to SAAS again with the new codes.'),
};

export const ccDocumentsDesk: Desk = { title: 'CC documents', pages: [deposits, ccDocuments, recodings] };
