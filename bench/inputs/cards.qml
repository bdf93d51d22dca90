// Cards with text that turn and fade over a gradient, and a list that scrolls. They move by the
// frame and not by the clock, so that every renderer draws the same.
import QtQuick 2.15
import QtQuick.Window 2.15

Window {
    id: window
    property int frame: 0
    visible: true
    width: 1280
    height: 720
    onFrameSwapped: frame++

    Rectangle {
        anchors.fill: parent
        gradient: Gradient {
            GradientStop { position: 0; color: "#203040" }
            GradientStop { position: 1; color: "#506070" }
        }
    }
    Repeater {
        model: 24
        Rectangle {
            x: 30 + index % 6 * 160
            y: 40 + Math.floor(index / 6) * 170
            width: 150
            height: 120
            radius: 18
            antialiasing: true
            rotation: index * 7 + window.frame
            opacity: 0.7 + 0.25 * Math.sin(index + window.frame / 10)
            gradient: Gradient {
                GradientStop { position: 0; color: Qt.hsla(index / 24, 0.8, 0.6, 1) }
                GradientStop { position: 1; color: "white" }
            }
            Text { anchors.centerIn: parent; text: "Card " + index; font.pixelSize: 26 }
        }
    }
    ListView {
        x: 1020
        y: 20
        width: 240
        height: 680
        clip: true
        model: 500
        contentY: 3 * window.frame
        delegate: Rectangle {
            width: 240
            height: 32
            color: index % 2 ? "#f0f0f0" : "#d8e0e8"
            Text { x: 8; y: 6; text: "Row " + index + " of the list"; font.pixelSize: 16 }
        }
    }
}
