import { Group, Slider, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatPercent } from "../components/format.ts";
import { changeChoices, useChoice } from "../state/choices.ts";
import { WEIGHT_STEPS } from "../state/ranking.ts";

const inWords = (percent: number): string =>
  `Time ${formatPercent(1 - percent / 100)}, cost ${formatPercent(percent / 100)}`;

export function WeightSlider(): ReactNode {
  const percent = Math.round(useChoice("weight") * 100);
  return (
    <Group wrap="nowrap" px="sm" h={38} flex="none">
      <Text fw={600}>What matters more</Text>
      <Text ml="xs">Time</Text>
      <Slider
        flex={1}
        maw={420}
        size="sm"
        thumbSize={16}
        step={100 / WEIGHT_STEPS}
        label={null}
        marks={[{ value: 50 }]}
        mb={0}
        thumbLabel="Weight of cost against time"
        thumbValueText={inWords}
        value={percent}
        onChange={(value) => changeChoices(() => ({ weight: value / 100 }))}
      />
      <Text>Cost</Text>
      <Text c="dimmed" w={150} ml="auto" ta="right">
        {inWords(percent)}
      </Text>
    </Group>
  );
}
