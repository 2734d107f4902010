package mom.job.internal.input.cell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct texts in order of appearance, without making a string for each cell. */
public final class TextDictionary {
  private final List<String> texts = new ArrayList<>();
  private int[] slots = new int[16];

  // Ids come in runs, and comparing with the last is cheaper than hashing.
  private final Cell last = new Cell();
  private int lastNumber = -1;

  public int numberOf(Cell cell) {
    if (lastNumber < 0 || !Arrays.equals(cell.chars, 0, cell.length, last.chars, 0, last.length)) {
      last.clear();
      last.append(cell);
      lastNumber = find(cell);
    }
    return lastNumber;
  }

  private int find(Cell cell) {
    int slot = firstSlot(cell.textHash());
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (cell.is(texts.get(slots[slot] - 1))) {
        return slots[slot] - 1;
      }
    }
    texts.add(cell.toString());
    slots[slot] = texts.size();
    if (texts.size() * 2 > slots.length) {
      grow();
    }
    return texts.size() - 1;
  }

  private int firstSlot(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private void grow() {
    slots = new int[slots.length * 2];
    for (int i = 0; i < texts.size(); i++) {
      int slot = firstSlot(texts.get(i).hashCode());
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = i + 1;
    }
  }

  public int size() {
    return texts.size();
  }

  public String text(int number) {
    return texts.get(number);
  }
}
