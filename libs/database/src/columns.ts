import { Column, PrimaryColumn } from 'typeorm';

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
