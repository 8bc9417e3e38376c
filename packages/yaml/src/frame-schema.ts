import { BUNDLED_FACTS, catalogOf, DEFAULT_TARGET } from "@bareos-cdk/core";
import { frameSchema } from "@bareos-cdk/json-schema";

// Sections are the same for every target.
export const SECTIONS_CATALOG = catalogOf(BUNDLED_FACTS, DEFAULT_TARGET);

export const FRAME_SCHEMA = frameSchema(SECTIONS_CATALOG);
