import { Column, PrimaryColumn } from 'typeorm';
import { v7 } from 'uuid';

/** Ids are UUIDs of version 7, which sort by the time of their making. In SQL, `new_id()` makes one. */
export const newId = (): string => v7();

// Migrations alone define the tables. These say only how a column's value is read and written.
export const IdColumn = () => PrimaryColumn('uuid');
export const UuidColumn = () => Column('uuid');
export const TextColumn = () => Column('text');
export const TextListColumn = () => Column('text', { array: true });
export const IntegerColumn = () => Column('integer');
export const CentsColumn = () => Column('bigint');
export const BooleanColumn = () => Column('boolean');
export const DateColumn = () => Column('date');
export const TimeColumn = () => Column('timestamptz');
export const JsonColumn = () => Column('jsonb');
