import type { ComponentType } from 'react';
import type { Row } from '../api/row';
import type { PanelName, Register } from '../pages/page';
import { AccountNumbers } from './account-numbers';
import { FileViewer } from './file-viewer';
import { Presented } from './presented';

/** The parts of a record's page that its fields alone cannot give. */
export const PANELS: Record<PanelName, ComponentType<{ register: Register; row: Row }>> = {
  'account-numbers': AccountNumbers,
  'file-viewer': FileViewer,
  presented: Presented,
};
