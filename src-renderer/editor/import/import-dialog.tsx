import { Button, Group, Loader, Modal, NativeSelect, Stack } from '@mantine/core';
import { IconFileImport } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { TerrainView } from '../../../src-common/api/views.ts';
import { copiesOver } from '../../../src-common/date-line.ts';
import { fileNameOf } from '../../../src-common/file-name.ts';
import type { ShapeSource } from '../../../src-common/project/shapes.ts';
import type { VectorFeature, VectorView } from '../../../src-common/vector.ts';
import { attempt } from '../../state/notify.ts';
import { queueEdit } from '../../state/pending-edits.ts';
import { useProject } from '../../state/project.ts';
import { Hint, Row } from '../fields/layout.tsx';
import { countOf, FORMS, partsOf } from '../files/parts.ts';
import { SourcePicker } from '../files/source-picker.tsx';
import { featuresOf, useLayer } from '../files/vectors.ts';
import { reveal } from '../selection.ts';
import { nextImport, startImport, useImport } from './import-state.ts';
import { USES } from './uses.ts';

/** Whether the box round any of the shapes meets the extent. */
const reaches = (features: VectorFeature[], { extent, radius }: TerrainView): boolean =>
  features.some((feature) =>
    FORMS.flatMap((form) => partsOf(feature, form))
      .flatMap((part) => (radius ? copiesOver(extent, part) : [part]))
      .some(
        (part) =>
          part.some(([x]) => x >= extent.west) &&
          part.some(([x]) => x <= extent.east) &&
          part.some(([, y]) => y >= extent.south) &&
          part.some(([, y]) => y <= extent.north),
      ),
  );

function UseChoice({ source, view }: { source: ShapeSource; view: VectorView }): ReactElement {
  const terrain = useProject((state) => state.terrain);
  const [wanted, setWanted] = useState(useImport.getState().use);
  const [nameField, setNameField] = useState(view.fields.find((name) => /^(name|label)$/i.test(name)) ?? '');
  const features = featuresOf(view, source);
  const forms = FORMS.filter((form) => countOf(features, form) > 0);
  const fitting = Object.entries(USES).filter(([, { form }]) => !form || forms.includes(form));
  const [name, use] = fitting.find(([name]) => name === wanted) ?? fitting[0];
  const notes = [
    ...view.warnings,
    ...(terrain && forms.length > 0 && !reaches(features, terrain)
      ? ['None of these lies on the terrain. Check the file’s coordinate system.']
      : []),
    ...(use.form && forms.length > 1 ? [`Only the ${use.form}s can be used for this.`] : []),
  ];
  const apply = (): void => {
    nextImport();
    const whole = view.layers.length > 1 ? { ...source, layer: view.layer } : source;
    queueEdit(() =>
      attempt('The shapes could not be imported', async () =>
        reveal(await use.apply({ source: whole, features, nameField }), { focus: false }),
      ),
    );
  };
  return (
    <>
      <Row>
        <NativeSelect
          size="xs"
          label="Use as"
          data={fitting.map(([value, { label }]) => ({ value, label }))}
          value={name}
          onChange={({ currentTarget }) => setWanted(currentTarget.value)}
        />
        {use.takesNames && view.fields.length > 0 && (
          <NativeSelect
            size="xs"
            label="Names from"
            data={[{ value: '', label: 'None' }, ...view.fields]}
            value={nameField}
            onChange={({ currentTarget }) => setNameField(currentTarget.value)}
          />
        )}
      </Row>
      <Hint>{use.hint}</Hint>
      {notes.map((note) => (
        <div key={note} className="editor-note editor-as-written">
          {note}
        </div>
      ))}
      <Group justify="flex-end" gap="xs" mt="xs">
        <Button variant="default" onClick={nextImport}>
          Cancel
        </Button>
        <Button disabled={forms.length === 0} onClick={apply}>
          Import
        </Button>
      </Group>
    </>
  );
}

function ImportDialog({ file }: { file: string }): ReactElement {
  const [source, setSource] = useState<ShapeSource>({ file });
  const { view, error } = useLayer(source);
  return (
    <Modal
      opened
      title={`Import ${fileNameOf(file)}`}
      onClose={nextImport}
      closeButtonProps={{ 'aria-label': 'Close' }}
    >
      <Stack gap={8}>
        {view && <SourcePicker source={source} view={view} onChange={setSource} />}
        {view && <UseChoice source={source} view={view} />}
        {error && (
          <div className="editor-note editor-as-written" role="alert">
            {error}
          </div>
        )}
        {!view && !error && <Loader size="sm" aria-label="Reading the file" role="status" />}
      </Stack>
    </Modal>
  );
}

export function ImportShapes(): ReactElement {
  const file = useImport(({ files }) => files.at(0));
  return (
    <Group px={12} py={6} className="editor-section">
      <Button
        size="compact-xs"
        variant="default"
        fullWidth
        leftSection={<IconFileImport size={14} />}
        onClick={() => startImport()}
      >
        Import shapes…
      </Button>
      {file && <ImportDialog key={file} file={file} />}
    </Group>
  );
}
