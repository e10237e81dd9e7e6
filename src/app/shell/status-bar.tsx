import { Activity, FileCode, ListTree, type LucideIcon, SlidersHorizontal } from 'lucide-react';
import { useProblems } from '../problems/checker.ts';
import { SEVERITY_ICONS } from '../problems/problems-panel.tsx';
import { useSession } from '../session/index.ts';
import { useStatus } from '../ui/index.ts';
import { type DrawerTab, togglePanel, useDrawer, useIsPhone } from './layout-store.ts';

export const DRAWER_TITLES: Record<DrawerTab, string> = {
  prims: 'Prims',
  inspector: 'Inspector',
  problems: 'Problems',
  layer: 'Layer Text',
  diagnostics: 'Diagnostics',
};

function DrawerButton({
  tab,
  icon: Icon,
  count,
  severity,
}: {
  tab: DrawerTab;
  icon: LucideIcon;
  count?: number;
  severity?: string;
}) {
  const isOpen = useDrawer((drawer) => drawer.tab === tab);
  return (
    <button type="button" className="drawer-button" aria-pressed={isOpen} onClick={() => togglePanel(tab)}>
      <Icon data-severity={severity} />
      <span>
        {DRAWER_TITLES[tab]}
        {count ? <b> {count.toLocaleString('en-US')}</b> : null}
      </span>
    </button>
  );
}

function ProblemsButton() {
  const problems = useProblems();
  const severity = (['error', 'warning'] as const).find((level) =>
    problems.some((problem) => problem.severity === level),
  );
  return (
    <DrawerButton
      tab="problems"
      icon={SEVERITY_ICONS[severity ?? 'note']}
      severity={severity}
      count={problems.length}
    />
  );
}

function StageFacts() {
  const info = useSession((session) => session.info);
  if (!info) return null;
  const units = new Map([
    [1, 'metres'],
    [0.01, 'centimetres'],
    [0.001, 'millimetres'],
    [0.0254, 'inches'],
    [0.3048, 'feet'],
  ]);
  const scale = Number(info.metersPerUnit.toPrecision(6));
  const facts = [
    `${info.upAxis} up`,
    units.get(scale) ?? `${scale} m a unit`,
    info.hasTimeRange && `${info.framesPerSecond} fps`,
  ];
  return <span className="stage-facts soft">{facts.filter(Boolean).join(' · ')}</span>;
}

/** Opens the drawer's panels, and reports edits and errors. On a phone it is the tab bar. */
export function StatusBar() {
  const isPhone = useIsPhone();
  const { message, isError } = useStatus();
  return (
    <footer className="status-bar">
      <nav aria-label="Panels">
        {isPhone && <DrawerButton tab="prims" icon={ListTree} />}
        {isPhone && <DrawerButton tab="inspector" icon={SlidersHorizontal} />}
        <ProblemsButton />
        <DrawerButton tab="layer" icon={FileCode} />
        {!isPhone && <DrawerButton tab="diagnostics" icon={Activity} />}
      </nav>
      <p
        className="status-message ellipsis"
        role="status"
        aria-label="Status"
        title={message}
        data-severity={isError ? 'error' : 'note'}
      >
        <span key={message}>{message}</span>
      </p>
      {!isPhone && <StageFacts />}
    </footer>
  );
}
