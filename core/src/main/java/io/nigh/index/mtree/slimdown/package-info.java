/** The slim-down, which {@code optimize} runs. It uses {@code node} and {@code write}. */
@NullMarked
package io.nigh.index.mtree.slimdown;

import org.jspecify.annotations.NullMarked;
