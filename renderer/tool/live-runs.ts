// A `live` tool follows its form. Such runs belong to this page alone, and only the latest one is ever shown.
import { useEffect } from 'react';
import { messageOf } from '../../electron/common/errors';
import type { Typed } from '../../electron/common/fields';
import { sameTyped } from '../../electron/common/form-values';
import { isActive, type Run } from '../../electron/common/runs';
import { badge } from '../badges/badge-store';
import { noteUse } from '../home/favourites';
import { host } from '../host';
import { newRunName } from '../runs/own-runs';
import { receiveRun } from '../runs/run-store';
import { useSettings } from '../settings/settings-store';
import { keyedStore } from '../ui/keyed-store';
import { toast } from '../ui/toasts';
import { noteInput } from './result-inputs';
import { openTools } from './tool-store';

/** In milliseconds: a pause in typing, or in the dragging of a slider. */
const pause = 250;
/** Stopping a run costs its runner a fresh start, so one that nobody wants any more first gets this long to end. */
const patience = 1500;

/** All that a result depends on. */
interface Question {
  typed: Typed;
  version: string;
}

interface Follower {
  /** The last that was sent, or is about to be. */
  asked?: Question;
  /** Waits for the pause, or for the run before it. */
  next?: Question;
  timer?: number;
  sent?: { name: string; typed: Typed; runId?: string; wanted: boolean; stopTimer?: number };
}

const followers = new Map<string, Follower>();

/** Set for a tool whose result is about to be replaced. */
export const updating = keyedStore<true>();

function followerOf(toolId: string): Follower {
  const follower = followers.get(toolId) ?? {};
  followers.set(toolId, follower);
  return follower;
}

function questionOf(toolId: string, typed: Typed): Question {
  return { typed, version: `${openTools.get(toolId)?.manifest.hash} ${useSettings.getState().globalsVersion}` };
}

/** For the form that is on screen. Files that wait for a batch always wait for Run. */
export function useLiveRuns(toolId: string, connected: boolean): void {
  const tool = openTools.useOne(toolId);
  const globalsVersion = useSettings((state) => state.globalsVersion);
  const follows = tool?.manifest.live === true && !tool.batch && connected;
  const [typed, hash] = [tool?.typed, tool?.manifest.hash];
  useEffect(() => {
    if (follows && typed !== undefined) ask(toolId, questionOf(toolId, typed));
    else if (followers.has(toolId)) stopLiveRuns(toolId);
  }, [toolId, follows, typed, hash, globalsVersion]);
}

function ask(toolId: string, question: Question): void {
  const follower = followerOf(toolId);
  if (follower.asked?.version === question.version && sameTyped(follower.asked.typed, question.typed)) return;
  giveUp(follower, patience);
  follower.asked = follower.next = question;
  follower.timer = window.setTimeout(() => {
    follower.timer = undefined;
    advance(toolId);
  }, pause);
  advance(toolId);
}

/** Nothing that was asked so far will be shown. */
function giveUp(follower: Follower, stopAfter: number): void {
  clearTimeout(follower.timer);
  follower.timer = follower.next = undefined;
  const { sent } = follower;
  if (!sent?.wanted) return;
  sent.wanted = false;
  const stop = (): void => {
    if (sent.runId) host.call('run.stop', { runId: sent.runId }).catch(() => {});
    else sent.stopTimer = window.setTimeout(stop, pause);
  };
  sent.stopTimer = window.setTimeout(stop, stopAfter);
}

/** One run at a time, so that fast typing builds no queue. */
function advance(toolId: string): void {
  const follower = followerOf(toolId);
  const { next } = follower;
  if (next && follower.timer === undefined && !follower.sent) {
    const sent: Follower['sent'] = { name: newRunName(), typed: next.typed, wanted: true };
    Object.assign(follower, { sent, next: undefined });
    host.call('run.start', { toolId, typed: next.typed, name: sent.name, live: true, ...badge() }).then(
      ({ runId }) => (sent.runId = runId),
      (error: unknown) => {
        if (follower.sent !== sent) return;
        if (sent.wanted) toast(messageOf(error), 'error');
        ended(toolId);
      },
    );
  }
  updating.set(toolId, follower.next || follower.sent?.wanted ? true : undefined);
}

function ended(toolId: string): void {
  const follower = followerOf(toolId);
  clearTimeout(follower.sent?.stopTimer);
  follower.sent = undefined;
  advance(toolId);
}

/** Input that is not valid yet is no result: the fields say what is wrong, and the last result is out of date. */
export function receiveLiveRun(run: Run): void {
  const sent = followers.get(run.toolId)?.sent;
  if (!sent || sent.name !== run.name || isActive(run.status)) return;
  if (sent.wanted && run.status !== 'invalid') {
    noteInput(run.toolId, sent.name, { typed: sent.typed });
    noteUse(run.toolId);
    receiveRun(run);
  }
  ended(run.toolId);
}

/** Also for Run, whose result no live run may replace: `answered` is what that run was given. */
export function stopLiveRuns(toolId: string, answered?: Typed): void {
  const follower = followerOf(toolId);
  giveUp(follower, patience);
  follower.asked = answered === undefined ? undefined : questionOf(toolId, answered);
  advance(toolId);
}

/** The events of runs under way were lost with the connection, or belong to another folder. */
export function forgetLiveRuns(): void {
  for (const follower of followers.values()) {
    giveUp(follower, 0);
    if (!follower.sent?.runId) clearTimeout(follower.sent?.stopTimer);
    follower.sent = undefined;
  }
  followers.clear();
  updating.clear();
}
