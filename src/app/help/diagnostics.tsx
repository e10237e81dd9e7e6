import { useEffect, useState } from 'react';
import { FactList } from '../ui/index.ts';
import { useQuery, useSession, useViewport, useWorkbench } from '../workbench/index.ts';
import './help.css';

const REFRESH_MS = 1000;

const EXAMPLES = `await usdlens.select('/World')
await usdlens.inspect(usdlens.selection[0])
usdlens.frame = 12
await usdlens.run('shading.wireframe')`;

/** An object's fields, with `drawCalls` spelled as "Draw calls". */
function factsOf(fields: object = {}): [string, string][] {
  return Object.entries(fields).map(([key, value]) => [
    key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
    typeof value === 'number' ? value.toLocaleString('en-US', { maximumSignificantDigits: 12 }) : String(value),
  ]);
}

/** What the stage holds and what the renderer was given, in place of usdview's debugging windows. */
export default function Diagnostics() {
  const info = useSession((session) => session.info);
  const layers = useQuery((_queries, _time, host) => host.layers.list(), []);
  const counts = useQuery((queries) => queries.subtreeCounts(['/'], 0), []);
  const { viewport } = useWorkbench();
  const backend = useViewport((state) => state.backend ?? 'none');
  const lights = useViewport((state) => state.lights);
  const cameras = useViewport((state) => state.cameras);
  const [statistics, setStatistics] = useState(viewport.statistics);
  useEffect(() => {
    const timer = setInterval(() => setStatistics(viewport.statistics), REFRESH_MS);
    return () => clearInterval(timer);
  }, [viewport]);
  const pathsOf = (prims: readonly { path: string }[]) =>
    prims
      .slice(0, 20)
      .map(({ path }) => path)
      .join('\n') || 'none';
  return (
    <div className="diagnostics">
      <section>
        <h3>Stage</h3>
        <FactList facts={factsOf({ ...info, layers: layers?.length ?? '' })} />
      </section>
      <section>
        <h3>Contents</h3>
        <FactList facts={(counts ?? []).map(([label, count]) => [label, count.toLocaleString('en-US')])} />
      </section>
      <section>
        <h3>Renderer</h3>
        <FactList facts={factsOf({ backend, ...statistics, lights: pathsOf(lights), cameras: pathsOf(cameras) })} />
      </section>
      <section>
        <h3>Scripting</h3>
        <p className="soft">In the browser's console:</p>
        <pre>{EXAMPLES}</pre>
      </section>
    </div>
  );
}
