# SPDX-License-Identifier: GPL-2.0-only
"""Show an ordinary Qt window in the default style: a label, a moving bar and a button."""

from PyQt5.QtCore import QTimer
from PyQt5.QtWidgets import QApplication, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

application = QApplication([])
window = QWidget()
size = application.primaryScreen().size()
window.setFixedSize(size)
layout = QVBoxLayout(window)
layout.setContentsMargins(2, 0, 2, 0)
layout.setSpacing(2)
label, bar = QLabel("192.168.1.23"), QProgressBar(textVisible=False, maximumHeight=12)
label.setFixedHeight(16)
layout.addWidget(label)
layout.addWidget(bar)
if size.height() >= 64:
    layout.addWidget(QPushButton("Restart"))
layout.addStretch()
timer = QTimer(interval=200, timeout=lambda: bar.setValue((bar.value() + 3) % 100))
timer.start()
window.showFullScreen()
application.exec()
