import type { $ZodIssue } from 'zod/v4/core';
import type { Path } from '../../common/fields';
import { inputLimits } from '../../common/input-limits';
import type { TableContext } from '../../common/table-field';
import type { Schema } from '../../common/zod/definitions';
import { finishIssue, type ParseContext, type Payload, type Step } from '../../common/zod/steps';
import { nameMark, silent } from './marks';

export interface ReadContext {
  locale: string;
  /** Titles a schema that is not a tool's input. */
  name?: string;
  /** Set in browser mode and the API, where path fields take only uploads. */
  uploadsFolder?: string;
  /** Where a relative path leads, if not to the working folder. */
  typedPathsFolder?: string;
  /** With uploads, where a save-as field's file goes. */
  saveFolder?: () => string;
  tables?: TableContext;
}

/** An object around the value being parsed. */
export interface Scope {
  properties: Record<string, Schema>;
  values: Record<string, unknown>;
  path: Path;
  /** As `keys` of a pass. */
  keys: string[];
}

/** One parse. It rides on zod's own context, which every schema hands on to its parts. */
export interface Pass extends ParseContext {
  read: ReadContext;
  /** While typing: stop short of transforms and loaders. */
  checking: boolean;
  scopes: Scope[];
  secrets: string[];
  /** The keys of the objects around a table field, under which its choices are remembered. */
  keys: string[];
  /** A path on its way down has been resolved. */
  resolved?: boolean;
  /** The value is the schema's own default, and so came from the author. */
  trusted?: boolean;
  /** Where in the list each member of the set being parsed came from. */
  positions?: number[];
}

export type Run = Step<Pass>;

export function startPass(read: ReadContext, checking: boolean, async = true): Pass {
  return {
    read,
    checking,
    async,
    scopes: [],
    secrets: [],
    keys: [],
    jitless: true,
    reportInput: true,
    error: () => nameMark,
  };
}

export function issuesOf(payload: Payload, pass: Pass): $ZodIssue[] {
  const told = payload.issues.filter(({ message }) => message !== silent).slice(0, inputLimits.issues);
  return told.map((issue) => finishIssue(issue, pass));
}
