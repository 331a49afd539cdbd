// The types of the module that scripts/compile-validator.js writes.

/** An error as Ajv reports it in verbose mode. */
export interface SchemaError {
  keyword: string;
  instancePath: string;
  message: string;
  params: Record<string, unknown>;
  data: unknown;
  parentSchema: { description?: string; properties?: Record<string, { enum?: string[] }> };
}

export const validators: Record<string, ((data: unknown) => boolean) & { errors?: SchemaError[] | null }>;

/** The top of a reflector scenario, named '', and its sections. */
export const keysBySection: [section: string, keys: string[]][];
