import type { Api } from './api';
import type { BywayServer } from './byway-process';
import type { Cluster } from './cluster';
import { SIGHTS } from './twin-town';

/** The optimizer will take a job and then wait for the town's new version, which it cannot read until the release. */
export async function holdAtNewVersion(api: Api, cluster: Cluster, optimizer: BywayServer) {
  // Or it might load that version unasked, before the lock is taken.
  optimizer.signal('SIGSTOP');
  try {
    await api.call('PUT', '/v1/regions/town/pois', { pois: [SIGHTS[0]] });
    return await cluster.postgres.lock('sight_changes');
  } finally {
    optimizer.signal('SIGCONT');
  }
}
