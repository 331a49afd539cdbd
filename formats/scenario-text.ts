import { Document, isMap, isScalar, visit } from 'yaml';

/** YAML as a person would write it, with each innermost list or group on one line, under some lines of comment. */
export function scenarioText(scenario: object, comment: string[]): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_, node, path) {
      node.flow = path.length > 3 && (isMap(node) || node.items.every(isScalar) || path.length > 5);
    },
  });
  document.commentBefore = comment.map((line) => ` ${line}`).join('\n');
  return document.toString({ lineWidth: 120 });
}
