import { basename } from 'node:path';
import { t } from '../../common/messages';
import { takeSnapshot, type FileSnapshot } from '../../sdk/file-snapshot';
import { snapshotOf, type OutputRequest } from '../../sdk/output-request';

/**
 * A file is stored as it is when the run ends, so that one which was still being written arrives whole. Where a script
 * wrote one path again and named it again, each earlier output gets the content that it had, or the run a warning.
 */
export function withEarlierContents(requests: OutputRequest[], warn: (message: string) => void): OutputRequest[] {
  const snapshots = requests.flatMap((request) => snapshotOf(request) ?? []).sort((a, b) => b.order - a.order);
  const later = new Map<string, FileSnapshot>();
  const contents = new Map<FileSnapshot, Buffer>();
  const doubtful = new Set<string>();

  for (const snapshot of new Set(snapshots)) {
    const { path, stamp, bytes } = snapshot;
    const next = later.get(path);
    later.set(path, snapshot);
    if (!next) continue;
    if (stamp === undefined) {
      // Named before it was written: if it was then written more than once, nobody can tell which content was meant.
      if (next.stamp !== undefined && next.stamp !== takeSnapshot(path).stamp) doubtful.add(path);
      continue;
    }
    const unchanged = bytes && next.bytes ? bytes.equals(next.bytes) : stamp === next.stamp;
    // A file that only grew may have been unfinished at the first call.
    const grew = bytes && (bytes.length === 0 || next.bytes?.subarray(0, bytes.length).equals(bytes) !== false);
    const content = unchanged || !bytes || grew ? contents.get(next) : bytes;
    if (content) contents.set(snapshot, content);
    if (!unchanged && (!bytes || grew)) doubtful.add(path);
  }
  for (const path of doubtful) {
    warn(
      t('"{file}" changed between the outputs that were made from it, so an earlier one holds its later content.', {
        file: basename(path),
      }),
    );
  }

  return requests.map((request) => {
    const snapshot = snapshotOf(request);
    const data = snapshot && contents.get(snapshot);
    if (!data) return request;
    const name = request.name ?? basename(snapshot.path);
    if (request.kind === 'file' || request.kind === 'image') return { ...request, name, data };
    return request.kind === 'textFile' || request.kind === 'jsonFile' ? { ...request, content: data } : request;
  });
}
