import { Tabs } from 'radix-ui';
import { type ReactNode, useEffect, useState } from 'react';
import { Group, Panel } from 'react-resizable-panels';
import type { VariantChoice } from '../../worker/queries/index.ts';
import { usePrimActions } from '../prim-menu/prim-actions.ts';
import { PrimIcon, statesOf } from '../tree/prim-look.tsx';
import { FactList, Field, Select } from '../ui/index.ts';
import { SidePanel, Splitter, useIsPhone, useQuery, useSelection, useSession } from '../workbench/index.ts';
import './inspector.css';
import { Composition, LayerStack } from './layer-rows.tsx';
import { PropertyList } from './property-list.tsx';
import { DETAIL_TABS, type DetailTab, useInspectorSettings } from './store.ts';
import { ValueView } from './value-view.tsx';

function Heading({ path, count }: { path: string; count: number }) {
  const prim = useQuery((queries) => queries.summary(path, 0), [path]);
  const stageName = useSession((session) => session.name);
  const instances = useSelection((selection) => selection.instances.get(path));
  const badges =
    prim && path !== '/'
      ? [prim.typeName, prim.kind, ...statesOf(prim), instances && `instance ${instances.join(', ')}`]
      : [];
  return (
    <header className="inspector-heading">
      {prim && count === 1 && <PrimIcon prim={prim} />}
      <h2 className="ellipsis">
        {count > 1 ? `${count.toLocaleString('en-US')} prims` : path === '/' ? stageName : prim?.name}
      </h2>
      {count === 1 &&
        badges.filter(Boolean).map((badge) => (
          <span key={badge} className="badge">
            {badge}
          </span>
        ))}
    </header>
  );
}

function VariantField({ path, choice: { set, selection, variants } }: { path: string; choice: VariantChoice }) {
  const { edit } = usePrimActions();
  return (
    <Field label={set}>
      {variants.length > 0 ? (
        <Select
          aria-label={`${set} variant`}
          value={selection}
          options={[...new Set(['', ...variants, selection])]}
          onChange={(variant) => edit({ kind: 'variant', path, set, variant })}
        />
      ) : (
        <i title="The prim has no such variant set">{selection}</i>
      )}
    </Field>
  );
}

function Variants({ path }: { path: string }) {
  const choices = useQuery((queries) => queries.variants(path), [path]);
  if (!choices?.length) return null;
  return (
    <section className="variants" aria-label="Variant sets">
      <h3 className="caption">Variants</h3>
      {choices.map((choice) => (
        <VariantField key={choice.set} path={path} choice={choice} />
      ))}
    </section>
  );
}

function Metadata({ path, property }: { path: string; property?: string }) {
  return <FactList facts={useQuery((queries) => queries.metadata(path, property), [path, property]) ?? []} />;
}

/** `properties` is given on a phone, where there is no room for the list above the tabs, and it becomes the first. */
function Details({ path, properties }: { path: string; properties?: ReactNode }) {
  const { tab } = useInspectorSettings();
  const [isListing, setListing] = useState(true);
  const property = useSelection((selection) => selection.property);
  const View = { value: ValueView, metadata: Metadata, layerStack: LayerStack, composition: Composition }[tab];
  const shown = properties && isListing ? 'list' : tab;
  const choose = (next: string) => {
    setListing(next === 'list');
    if (next !== 'list') useInspectorSettings.setState({ tab: next as DetailTab });
  };
  useEffect(() => useInspectorSettings.subscribe(() => setListing(false)), []);
  return (
    <Tabs.Root className="panel" value={shown} onValueChange={choose}>
      <div className="tab-bar">
        <Tabs.List className="tabs" aria-label="Details">
          {[...(properties ? [['list', 'Prim']] : []), ...DETAIL_TABS].map(([value, title]) => (
            <Tabs.Trigger key={value} className="tab" value={value}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
      </div>
      <Tabs.Content key={shown} className="tab-panel" value={shown}>
        {shown === 'list' ? properties : <View path={path} property={property} />}
      </Tabs.Content>
    </Tabs.Root>
  );
}

/** The selected prim's variants and properties, over the details of the selected property or else of the prim. */
export function Inspector() {
  const paths = useSelection((selection) => selection.paths);
  const isPhone = useIsPhone();
  const path = paths[paths.length - 1];
  const isOne = paths.length === 1;
  const properties = (
    <>
      <Heading path={path} count={paths.length} />
      {isOne && <Variants path={path} />}
      <PropertyList path={isOne ? path : undefined} />
    </>
  );
  return (
    <section className="panel" aria-label="Inspector">
      {isPhone ? (
        <Details path={path} properties={properties} />
      ) : (
        <Group orientation="vertical">
          <Panel id="properties" className="panel" minSize={120}>
            {properties}
          </Panel>
          <Splitter label="Resize details" />
          <SidePanel size="detailsHeight" defaultSize="40%" minSize={36}>
            <Details path={path} />
          </SidePanel>
        </Group>
      )}
    </section>
  );
}
