/** Labels beside their values. */
export function FactList({ facts }: { facts: readonly (readonly [label: string, text: string])[] }) {
  return (
    <dl className="facts">
      {facts.map(([label, text]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
