import type { ComponentType } from 'react';
import type { Row } from '../api/row';
import type { PanelName, Register } from '../pages/page';
import { EntryCandidates } from './entry-candidates';
import { FileViewer } from './file-viewer';
import { MatchCandidates } from './match-candidates';
import { Presented } from './presented';
import { Proof } from './proof';
import { Story } from './story';

/** The parts of a record's page that its fields alone cannot give. */
export const PANELS: Record<PanelName, ComponentType<{ register: Register; row: Row }>> = {
  story: Story,
  'file-viewer': FileViewer,
  'entry-candidates': EntryCandidates,
  'match-candidates': MatchCandidates,
  proof: Proof,
  presented: Presented,
};
