import type { Role } from '@fisc/access';
import { IdColumn, TextColumn, TextListColumn, TimeColumn } from '@fisc/database';
import { Entity } from 'typeorm';

/** A person or a program. It is never renamed or deleted, since records name their makers by it. */
@Entity('users')
export class User {
  @IdColumn() id!: string;
  @TextColumn() name!: string;
  @TextColumn() displayName!: string | null;
  /** Set once the user has signed in through the OpenID provider. */
  @TextColumn() subject!: string | null;
  @TextListColumn() roles!: Role[];
  @TextListColumn() agencies!: string[];
  @TimeColumn() createdAt!: Date;
  @TimeColumn() disabledAt!: Date | null;
}
