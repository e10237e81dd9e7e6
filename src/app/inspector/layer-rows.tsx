import { Check } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { type LayerLabel, SESSION_LAYER } from '../../worker/client/index.ts';
import type { LayerRow, OpinionRow } from '../../worker/queries/index.ts';
import { openAsStage } from '../files/open-files.tsx';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { copyText, MenuItem, MenuSeparator, openContextMenu } from '../ui/index.ts';
import { useQuery, useSession, useWorkbench } from '../workbench/index.ts';

interface Place {
  layer: LayerLabel;
  path?: string;
  isMuted?: boolean;
}

function LayerMenuItems({ layer: { identifier }, path, isMuted = false }: Place) {
  const { session, drawer } = useWorkbench();
  const { edit } = usePrimActions();
  const rootIdentifier = useSession(({ info }) => info?.identifier);
  const isSession = identifier === SESSION_LAYER;
  const filePath = identifier.replace(/^https?:\/\/[^/]*/, '');
  return (
    <>
      <MenuItem disabled={isMuted} onSelect={() => drawer.showLayerText(identifier, { path })}>
        Open Layer In Editor
      </MenuItem>
      <MenuItem disabled={isSession} onSelect={() => openAsStage(session, identifier)}>
        Open Layer As Stage
      </MenuItem>
      <MenuItem
        disabled={isSession || identifier === rootIdentifier}
        onSelect={() => edit({ kind: 'mute', layer: identifier, muted: !isMuted })}
      >
        {isMuted ? 'Unmute Layer' : 'Mute Layer'}
      </MenuItem>
      <MenuSeparator />
      <MenuItem disabled={isSession} onSelect={() => copyText(filePath, filePath)}>
        Copy Layer Path
      </MenuItem>
      <MenuItem onSelect={() => copyText(identifier, identifier)}>Copy Layer Identifier</MenuItem>
      <MenuItem disabled={!path} onSelect={() => path && copyText(path, path)}>
        Copy Object Path
      </MenuItem>
    </>
  );
}

interface EntryProps extends Partial<Omit<LayerRow, 'hasSpec'>> {
  isIdle?: boolean;
  wins?: boolean;
  children?: ReactNode;
}

/** A layer's row. A click opens the layer's text at the spec. */
function Entry({ layer, path, arc, offset, rate, depth = 0, isMuted, isIdle, wins, children }: EntryProps) {
  const { drawer } = useWorkbench();
  const content = (
    <>
      <span className="layer-line">
        <span className="layer-name ellipsis">{layer?.name ?? 'Fallback'}</span>
        {[arc, offset, isMuted && 'muted'].filter(Boolean).map((badge) => (
          <span key={String(badge)} className="badge">
            {badge}
          </span>
        ))}
        {wins && (
          <span className="badge winner">
            <Check /> wins
          </span>
        )}
      </span>
      {path && <span className="layer-path">{path}</span>}
      {children}
    </>
  );
  const menu = layer && <LayerMenuItems layer={layer} path={path} isMuted={isMuted} />;
  return (
    <li style={{ '--depth': depth } as CSSProperties} data-idle={isIdle || isMuted || undefined}>
      {layer ? (
        <button
          type="button"
          className="layer-row"
          title={[layer.identifier, rate].filter(Boolean).join('\n')}
          onClick={(event) =>
            isMuted ? openContextMenu(event, menu) : drawer.showLayerText(layer.identifier, { path })
          }
          onContextMenu={(event) => openContextMenu(event, menu)}
        >
          {content}
        </button>
      ) : (
        <div className="layer-row">{content}</div>
      )}
    </li>
  );
}

function LayerTree({ label, rows = [] }: { label: string; rows?: readonly LayerRow[] }) {
  return (
    <ol className="layer-rows" aria-label={label}>
      {rows.map((row, index) => (
        <Entry
          // biome-ignore lint/suspicious/noArrayIndexKey: one layer can stand in many rows.
          key={index}
          {...row}
          path={row.arc === 'sublayer' && !row.hasSpec ? undefined : row.path}
          isIdle={row.hasSpec === false}
        >
          {row.hasSpec === false && <span className="visually-hidden">no spec</span>}
        </Entry>
      ))}
    </ol>
  );
}

function Opinions({ property, rows }: { property?: string; rows: readonly OpinionRow[] }) {
  return (
    <>
      {property && (
        <p className="caption layer-caption">Why this value? The opinions on {property}, strongest first.</p>
      )}
      <ol className="layer-rows" aria-label="Opinions">
        {rows.map(({ summary, source, ...place }, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: one spec can count twice, through two arcs.
          <Entry key={index} {...place}>
            <span className="layer-summary" data-source={source}>
              {summary}
            </span>
          </Entry>
        ))}
      </ol>
    </>
  );
}

export function LayerStack({ path, property }: { path: string; property?: string }) {
  const isRoot = path === '/';
  const layers = useQuery((queries) => (isRoot ? queries.layerStack() : undefined), [isRoot]);
  const opinions = useQuery(
    (queries, time) => (isRoot ? undefined : queries.opinions(path, property, time)),
    [path, property],
    { timed: true },
  );
  return isRoot ? <LayerTree label="Sublayers" rows={layers} /> : opinions && <Opinions {...opinions} />;
}

export function Composition({ path }: { path: string }) {
  return <LayerTree label="Prim index" rows={useQuery((queries) => queries.composition(path), [path])} />;
}
