import { readFileSync } from 'node:fs';
import { readSettings } from '@byway/runtime';
import { SERVICE_NAMES } from '../../apps/cli/src/serve/service-names';
import { Cluster } from '../support/cluster';
import { describeWith } from '../support/needs';
import { TRIP, TwinTown } from '../support/twin-town';
import { until } from '../support/until';
import { API_KEY, Container, expectToServe } from './containers';
import { image } from './image';
import { Manifests } from './manifests';

/** What docs/operations.md allows a stopping service beyond the time limit of a search. */
const DRAIN_MARGIN_SECONDS = 10;

describeWith(['kubectl', 'redis'], 'k8s/', () => {
  const [cluster, town] = [new Cluster(), new TwinTown()];
  const pods: Container[] = [];
  let manifests: Manifests;

  beforeAll(async () => {
    await cluster.open();
    manifests = await Manifests.render({ ...cluster.env, BYWAY_API_KEYS: API_KEY });
  });
  afterAll(async () => {
    await Promise.all(pods.map((pod) => pod.stop('SIGKILL')));
    await cluster.close();
    town.remove();
  });

  it('fits the schemas of Kubernetes and KEDA, with no misspelt key', () => {
    manifests.validate();
    expect(manifests.typeErrors()).toEqual([]);

    const misspelt = JSON.stringify(manifests.all).replace('readinessProbe', 'readynessProbe');
    expect(new Manifests(JSON.parse(misspelt) as Manifests['all']).typeErrors()).toEqual([
      expect.stringContaining('readynessProbe'),
    ]);
  });

  it.each(SERVICE_NAMES)('gives %s a disruption budget, resources and time to stop', (name) => {
    const { metadata, spec } = manifests.get('Deployment', name).spec?.template ?? {};
    const { resources, ports, lifecycle } = manifests.containerOf(name);
    const env = manifests.environmentOf(name);
    expect(manifests.get('PodDisruptionBudget', name).spec?.selector?.matchLabels).toEqual(metadata?.labels);
    expect(resources).toHaveProperty('requests.cpu');
    expect(resources).toHaveProperty('limits.memory');
    expect(ports).toEqual([{ name: 'http', containerPort: Number(image.env.PORT) }]);
    expect('BYWAY_API_KEYS' in env).toBe(name === 'gateway');

    const sleepSeconds = Number(lifecycle?.preStop?.exec?.command?.[1] ?? 0);
    const drainSeconds = readSettings(env).planTimeLimitMs / 1000 + DRAIN_MARGIN_SECONDS;
    expect(spec?.terminationGracePeriodSeconds).toBeGreaterThan(sleepSeconds + drainSeconds);
    // A service ignores a setting whose name is misspelt.
    const manual = readFileSync('docs/operations.md', 'utf8');
    expect(Object.keys(env).filter((setting) => !manual.includes(`| \`${setting}\``))).toEqual([]);
  });

  it('sends requests to the gateways, and gives an optimizer a thread for each core', () => {
    const { labels } = manifests.get('Deployment', 'gateway').spec?.template.metadata ?? {};
    expect(manifests.get('Service', 'gateway').spec?.selector).toEqual(labels);
    const cores = manifests.containerOf('optimizer').resources?.requests?.cpu;
    expect(manifests.environmentOf('optimizer').BYWAY_THREADS).toBe(cores);
  });

  it("serves with its very commands, settings and probes, and KEDA's query reads the backlog", async () => {
    const start = async (name: string) => {
      const { args = [], startupProbe, livenessProbe, readinessProbe } = manifests.containerOf(name);
      const pod = await Container.run(args, manifests.environmentOf(name));
      pods.push(pod);
      for (const probe of [startupProbe, livenessProbe, readinessProbe]) {
        await pod.answers(probe?.httpGet?.path ?? '/no-probe');
      }
      return pod;
    };
    const { scaleTargetRef, triggers } = manifests.get('ScaledObject', 'optimizer').spec;
    const { query, connectionFromEnv } = triggers[0].metadata;
    expect(manifests.environmentOf(scaleTargetRef.name)[connectionFromEnv]).toBe(cluster.postgres.url);
    const backlog = async () => Number(Object.values((await cluster.postgres.query(query))[0]));

    const [gateway] = await Promise.all(['gateway', 'preference', 'scoring'].map(start));
    await cluster.import('town', town.flags);
    for (const seed of [1, 2, 3]) await gateway.api.submit({ ...TRIP, seed });
    expect(await backlog()).toBe(3);

    await start(scaleTargetRef.name);
    await until('an empty backlog', async () => (await backlog()) === 0);
    await expectToServe(gateway);
    expect(await Promise.all(pods.map((pod) => pod.stop()))).toEqual([0, 0, 0, 0]);
  }, 180_000);
});
