package org.megasim.internal.ground.bus;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.ground.state.Restorable;

/** The program memory. Whoever caches its contents hears of each page that changes. */
public final class Flash implements Restorable {

  public static final int ERASED_WORD = 0xFFFF;

  public final int pageBytes;
  public final int pageWords;

  /** For reading only. */
  @NotState public final byte[] bytes;

  private final String erasedPage;

  /** A character per byte. Being immutable, the pages are shared with snapshots, not copied. */
  private final String[] pages;

  @NotState private final String[] pagesInUse;
  @NotState private final List<IntConsumer> pageListeners = new ArrayList<>();

  public Flash(int size, int pageBytes) {
    this.pageBytes = pageBytes;
    pageWords = pageBytes / 2;
    erasedPage = String.valueOf((char) 0xFF).repeat(pageBytes);
    pages = new String[size / pageBytes];
    pagesInUse = new String[pages.length];
    bytes = new byte[size];
    erase();
  }

  public void erasePage(int address) {
    byte[] erased = new byte[pageBytes];
    Arrays.fill(erased, (byte) 0xFF);
    write(address, erased);
  }

  /** Programming can only clear bits. */
  public void programPage(int address, byte[] data) {
    byte[] result = new byte[pageBytes];
    for (int i = 0; i < result.length; i++) {
      result[i] = (byte) (data[i] & byteAt(address + i));
    }
    write(address, result);
  }

  public int size() {
    return bytes.length;
  }

  /** The byte at {@code address}, whose surplus high bits are ignored. */
  public int byteAt(int address) {
    return bytes[address & (bytes.length - 1)] & 0xFF;
  }

  public int wordAt(int wordAddress) {
    return byteAt(2 * wordAddress) | byteAt(2 * wordAddress + 1) << 8;
  }

  public void write(int address, byte[] data) {
    for (int done = 0; done < data.length; ) {
      int page = (address + done) / pageBytes;
      int offset = (address + done) % pageBytes;
      int length = Math.min(data.length - done, pageBytes - offset);
      byte[] changed = pages[page].getBytes(StandardCharsets.ISO_8859_1);
      System.arraycopy(data, done, changed, offset, length);
      pages[page] = new String(changed, StandardCharsets.ISO_8859_1);
      use(page);
      done += length;
    }
  }

  /** Makes the listeners forget what they have made of a page. */
  public void announceChange(int page) {
    for (IntConsumer listener : pageListeners) {
      listener.accept(page);
    }
  }

  /** The first byte that is not erased, from the page that begins at {@code address} on; or -1. */
  public int firstProgrammedFrom(int address) {
    for (int page = address / pageBytes; page < pages.length; page++) {
      if (!isPageErased(page)) {
        return page * pageBytes
            + Arrays.mismatch(pages[page].toCharArray(), erasedPage.toCharArray());
      }
    }
    return -1;
  }

  public boolean isPageErased(int page) {
    return pages[page].equals(erasedPage);
  }

  public void erase() {
    Arrays.fill(pages, erasedPage);
    restored();
  }

  public byte[] contents() {
    return bytes.clone();
  }

  public void onPageChange(IntConsumer listener) {
    pageListeners.add(listener);
  }

  @Override
  public void restored() {
    for (int page = 0; page < pages.length; page++) {
      use(page);
    }
  }

  private void use(int page) {
    if (!pages[page].equals(pagesInUse[page])) {
      pagesInUse[page] = pages[page];
      System.arraycopy(
          pages[page].getBytes(StandardCharsets.ISO_8859_1), 0, bytes, page * pageBytes, pageBytes);
      announceChange(page);
    }
  }
}
