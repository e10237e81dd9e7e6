/** The type of one component of a value. */
export type ScalarType =
  | 'bool'
  | 'uchar'
  | 'int'
  | 'uint'
  | 'int64'
  | 'uint64'
  | 'half'
  | 'float'
  | 'double'
  | 'timecode'
  | 'duration'
  | 'string'
  | 'token'
  | 'asset'
  | 'pathExpression'
  | 'opaque';

export type ValueShape = 'scalar' | 'vector' | 'quaternion' | 'matrix';
export type ValueRole = '' | 'Point' | 'Normal' | 'Vector' | 'Color' | 'TextureCoordinate' | 'Frame' | 'Group';

/** The type of an attribute. There is one object for each name. */
export interface ValueType {
  /** Such as `point3f[]`. */
  readonly name: string;
  /** The name without its role, which is how the value is stored: `float3[]`. */
  readonly storageName: string;
  /** The name without brackets: `point3f`. */
  readonly elementName: string;
  readonly scalar: ScalarType;
  readonly shape: ValueShape;
  /** Components in one element: 3 for `point3f[]`, 16 for `matrix4d`. */
  readonly size: number;
  readonly role: ValueRole;
  readonly isArray: boolean;
}

const SCALARS: readonly ScalarType[] = [
  'bool',
  'uchar',
  'int',
  'uint',
  'int64',
  'uint64',
  'half',
  'float',
  'double',
  'timecode',
  'duration',
  'string',
  'token',
  'asset',
  'pathExpression',
];

const ROLES = [
  ['point', 'Point', 3],
  ['normal', 'Normal', 3],
  ['vector', 'Vector', 3],
  ['color', 'Color', 3],
  ['color', 'Color', 4],
  ['texCoord', 'TextureCoordinate', 2],
  ['texCoord', 'TextureCoordinate', 3],
] as const;

/** Names from before USD was public, which old files still use. */
const LEGACY_NAMES =
  'Vec2i=int2 Vec2h=half2 Vec2f=float2 Vec2d=double2 Vec3i=int3 Vec3h=half3 Vec3f=float3 Vec3d=double3 ' +
  'Vec4i=int4 Vec4h=half4 Vec4f=float4 Vec4d=double4 Point=point3d PointFloat=point3f Normal=normal3d ' +
  'NormalFloat=normal3f Vector=vector3d VectorFloat=vector3f Color=color3d ColorFloat=color3f Quath=quath ' +
  'Quatf=quatf Quatd=quatd Matrix2d=matrix2d Matrix3d=matrix3d Matrix4d=matrix4d Frame=frame4d';

function buildTable(): Map<string, ValueType> {
  const table = new Map<string, ValueType>();
  const add = (
    name: string,
    scalar: ScalarType,
    shape: ValueShape,
    size: number,
    role: ValueRole = '',
    stored = name,
  ) => {
    for (const brackets of scalar === 'opaque' ? [''] : ['', '[]']) {
      table.set(name + brackets, {
        name: name + brackets,
        storageName: stored + brackets,
        elementName: name,
        scalar,
        shape,
        size,
        role,
        isArray: brackets !== '',
      });
    }
  };
  for (const scalar of SCALARS) add(scalar, scalar, 'scalar', 1);
  for (const size of [2, 3, 4]) {
    for (const scalar of ['int', 'half', 'float', 'double'] as const) add(scalar + size, scalar, 'vector', size);
    add(`matrix${size}d`, 'double', 'matrix', size * size);
  }
  for (const scalar of ['half', 'float', 'double'] as const) {
    add(`quat${scalar[0]}`, scalar, 'quaternion', 4);
    for (const [prefix, role, size] of ROLES)
      add(prefix + size + scalar[0], scalar, 'vector', size, role, scalar + size);
  }
  add('frame4d', 'double', 'matrix', 16, 'Frame', 'matrix4d');
  add('opaque', 'opaque', 'scalar', 1);
  add('group', 'opaque', 'scalar', 1, 'Group', 'opaque');
  add('Transform', 'double', 'matrix', 16, '', 'matrix4d');
  for (const name of ['PointIndex', 'EdgeIndex', 'FaceIndex']) add(name, 'int', 'scalar', 1, '', 'int');
  for (const [name, modern] of LEGACY_NAMES.split(' ').map((pair) => pair.split('='))) {
    for (const brackets of ['', '[]']) table.set(name + brackets, table.get(modern + brackets) as ValueType);
  }
  return table;
}

const VALUE_TYPES = /* @__PURE__ */ buildTable();

export function findValueType(name: string): ValueType | undefined {
  return VALUE_TYPES.get(name);
}

/** Like `findValueType`, but throws for an unknown name. */
export function getValueType(name: string): ValueType {
  const type = VALUE_TYPES.get(name);
  if (!type) throw new TypeError(`"${name}" is not a USD value type.`);
  return type;
}

const TYPED_ARRAYS = {
  bool: Uint8Array,
  uchar: Uint8Array,
  int: Int32Array,
  uint: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  half: Float32Array,
  float: Float32Array,
  double: Float64Array,
  timecode: Float64Array,
  duration: Float64Array,
};
export type TypedArrayClass = (typeof TYPED_ARRAYS)[keyof typeof TYPED_ARRAYS];

/** The typed array that holds arrays of `scalar`, or `undefined` if plain arrays do. */
export function typedArrayFor(scalar: ScalarType): TypedArrayClass | undefined {
  return (TYPED_ARRAYS as Partial<Record<ScalarType, TypedArrayClass>>)[scalar];
}
